<?xml version="1.0" encoding="UTF-8"?>
<mapper namespace="Orders">
  <resultMap id="line" type="map">
    <id property="id" column="line_id"/>
    <result property="price" column="price"/>
  </resultMap>
  <resultMap id="order" type="map">
    <id property="id" column="id"/>
    <result property="customer" column="customer"/>
    <collection property="lines" resultMap="line"/>
  </resultMap>
  <resultMap id="wholeOrder" type="map" extends="order">
    <result property="paid" column="paid"/>
    <result property="notes" column="notes"/>
    <result property="placed" column="placed"/>
  </resultMap>
  <resultMap id="customer" type="map">
    <result property="customer" column="customer"/>
    <collection property="lines" resultMap="line"/>
  </resultMap>

  <select id="orders" resultMap="order">${sql}</select>
  <select id="wholeOrders" resultMap="wholeOrder">${sql}</select>
  <select id="customers" resultMap="customer">${sql}</select>
  <select id="sorted" resultMap="order">
    select o.id, o.customer, l.id as line_id, l.price from orders o join line l on l.order_id = o.id
    where l.price > #{price} order by l.id + #{price}
  </select>
</mapper>
